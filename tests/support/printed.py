"""Reading the PDFs that export prints."""


def pages(book):
    """The words of each page of a PdfReader."""
    return [" ".join(page.extract_text().split()) for page in book.pages]


def stray_stops(book):
    """The numbers of the pages on which a line starts with a mark of punctuation."""
    found = []
    for number, page in enumerate(book.pages, start=1):
        pieces = []

        def note(text, matrix, place, *_, pieces=pieces):
            if text.strip():
                x, y = (place[4 + i] * matrix[3 * i] + matrix[4 + i] for i in (0, 1))
                pieces.append((x, y, text.strip()))

        page.extract_text(visitor_text=note)
        for x, y, text in pieces:
            is_first = not any(left < x and abs(height - y) < 6 for left, height, _ in pieces)
            found += [number] if is_first and text[0] in ".,;:" else []
    return found
