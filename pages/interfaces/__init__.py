"""What features offer each other: base classes that one implements and another looks for."""
