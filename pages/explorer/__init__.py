"""What all model pages share. Data flows one way: link and edits → view → results → figures."""
