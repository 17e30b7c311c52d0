"""What the recipes of several languages share."""
