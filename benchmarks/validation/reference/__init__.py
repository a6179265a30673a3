"""A plane-stress model of walls and boxes, which shares no mechanics with the equivalent frame.

It reads a `Building` and nothing else. Only `comparison` imports the frame. Units are kN and m.
"""
