"""The diseases on which the coding tasks try a student's function."""

# γ and δ differ in most, so that swapping them is caught; the last has R₀ below 1.
RATE_CASES = (
    {"beta": 6 / 7, "gamma": 1 / 7, "delta": 1 / 7},
    {"beta": 0.8, "gamma": 0.2, "delta": 0.05},
    {"beta": 2.0, "gamma": 0.1, "delta": 0.4},
    {"beta": 0.25, "gamma": 0.2, "delta": 0.1},
)
