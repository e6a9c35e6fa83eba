"""What ground motions show."""
