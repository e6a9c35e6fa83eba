"""What time histories show."""
