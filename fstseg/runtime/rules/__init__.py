"""What is settled before any model sees a text: spelling, grammars and a user's words."""
