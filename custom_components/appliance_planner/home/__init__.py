"""One home: from its supply and its requests to a plan, and back."""
