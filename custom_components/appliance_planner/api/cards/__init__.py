"""What the Lovelace cards need from the server."""
