"""Stand-ins for the services of travel.ioc and partner.ioc, with their troubles."""

import itertools

_room_numbers = itertools.count(101)
_turned_away = set()


def reserveRoom(name, city):
    """Fails every other time that it is asked for the same stay."""
    if (name, city) not in _turned_away:
        _turned_away.add((name, city))
        raise ConnectionError("the hotel's service is busy")
    _turned_away.discard((name, city))
    return next(_room_numbers)


def releaseRoom(room):
    return None


def bookSeat(name, city):
    if city == "Oslo":
        raise ConnectionError("the airline's service is down")
    return {"flight": "AZ 608", "seat": "14C"}


def bookPartnerSeat(name, city):
    return {"flight": "SK 4714", "seat": "3A"}
