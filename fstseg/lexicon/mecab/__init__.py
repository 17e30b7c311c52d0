"""MeCab's dictionaries: their files, compiled or in source form, and the tables made of them."""
