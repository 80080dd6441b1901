"""What every kind of load offers its home, and the values that pass between them."""
