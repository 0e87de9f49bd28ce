"""The user's stored data, apart from the register: settings, products, conventions, jobs and ships."""
