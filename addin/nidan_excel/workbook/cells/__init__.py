"""What every sheet is read and written with: pages, tables and typed values."""
