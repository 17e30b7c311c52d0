"""What is settled before any model: clusters, grammars and a user's words."""
