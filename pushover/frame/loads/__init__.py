"""The frame's weight and seismic mass."""
