"""The links to every page, in groups."""

from htpy import Node, a, nav, small, span

from ..engine import widgets
from ..engine.host import Host
from ..engine.page import AnyPage, Article
from ..models import PAGES
from ..routes import ARTICLES

NAME = "Libration"


def navigation(current: str, host: Host) -> Node:
    def link(page: AnyPage | Article, *words: Node) -> Node:
        here = "page" if page.route == current else "false"
        return a(href=host.address(page.route), data_route=page.route, aria_current=here)[words]

    def group(name: str) -> Node:
        pages = [page for page in PAGES.values() if page.group == name]
        if len(pages) == 1:
            return link(pages[0], pages[0].title)
        entries = [link(page, span[page.title], " ", small[page.question]) for page in pages]
        is_current = any(page.route == current for page in pages)
        return widgets.drop_down(name, entries, ".current" * is_current)

    groups = map(group, dict.fromkeys(page.group for page in PAGES.values()))
    articles = (link(article, article.title) for article in ARTICLES.values())
    return [a(".brand", href=host.address(""))[NAME], nav[groups, articles]]
