"""`--state` on the simulator.

A session is stored whole, between two steps, and nothing that it does reaches the outside before the state that led
to it is on disk. So there is nothing to replay, and a long loop leaves no trail.
"""
