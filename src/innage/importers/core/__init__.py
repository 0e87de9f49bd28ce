"""What every importer uses: files, cells, headings, decimal marks and questions."""
