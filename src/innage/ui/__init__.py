"""The desktop window's Qt widgets: its tabs, dialogs and menus. They show the view-models and calculate nothing."""
