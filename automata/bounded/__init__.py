"""Bounded languages, which lie within some w₁* … wₙ*. Questions about them are linear arithmetic."""
