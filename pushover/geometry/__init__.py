"""The building's geometry: walls in plan, their piers and tops, and the floors' mesh."""
