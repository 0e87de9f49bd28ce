"""A job's time log and its list of samples: reading them, checking them, and the pumping time that the log gives."""
