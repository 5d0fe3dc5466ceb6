"""Talking to a running system: finding it, and changing its rules and its environment."""
