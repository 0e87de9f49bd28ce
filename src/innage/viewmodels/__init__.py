"""The state and the rules of each tab, page and dialog.

A view-model takes typed text and the user's choices, and gives what the screen shows. It announces changes with
signals, and uses only QtCore, so it can be tested without a window.
"""
