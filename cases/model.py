"""What one variant analyses: a building to cut into a frame, or a frame as another program holds it."""

from cases.readers.tremuri.model import TremuriModel
from cases.schema.building import Building

Model = Building | TremuriModel
