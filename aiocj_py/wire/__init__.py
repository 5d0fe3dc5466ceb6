"""Talking to Jolie: sodep, and the threads that serve it."""
