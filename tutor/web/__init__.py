"""`tutor serve`: the page, its JSON routes, and the worker processes that answer them.

server -> app (routes, guards) -> pool -> | another process | worker -> jobs -> form, sketch, solving
"""
