"""What Innage keeps on disk, apart from the register: settings, products, conventions, jobs and ships."""
