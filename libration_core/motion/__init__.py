"""How a particle moves in the rotating frame."""
