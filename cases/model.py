"""What one variant analyses: a building that is still to be meshed, or a frame imported from Tremuri."""

from cases.readers.tremuri.model import TremuriModel
from cases.schema.building import Building

Model = Building | TremuriModel
