"""Stand-ins for the operations of forecast.ol, for `aiocj run --functions`."""


def temperature(height):
    return 20.0 - 6.5 * height / 1000


def wind(height, face):
    return height // 200 + (10 if face == "north" else 0)
