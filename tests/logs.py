"""Small logs that tests of several pages upload."""

SQUARE = "time_s,tj_c\n" + "".join(f"{t},{110 if t % 10 < 3 else 50}\n" for t in range(600))
