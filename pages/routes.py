"""Every page by its route, and the answer to an unknown address."""

from htpy import Node, a, h1, li, main, p, ul

from . import papers, tour_list
from .engine.host import current_host
from .engine.page import AnyPage, Article
from .models import PAGES

HOME = "precessing"
ARTICLES = {article.route: article for article in (tour_list.PAGE, papers.PAGE)}
ROUTES: dict[str, AnyPage | Article] = {**PAGES, **ARTICLES}


def page_at(route: str) -> AnyPage | Article:
    return ROUTES.get(route or HOME, NOT_FOUND)


def _list_of_pages() -> Node:
    items = [
        li[a(href=current_host().address(route))[page.title], f" (/{route}). {page.question}"]
        for route, page in ROUTES.items()
    ]
    advice = "There is no page at this address. Check its spelling, or choose one of these:"
    return main(".card.prose")[h1[NOT_FOUND.title], p[advice], ul[items]]


NOT_FOUND = Article(route="404", title="Page not found", question="", body=_list_of_pages)
