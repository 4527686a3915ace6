"""The Help command's page, written from the catalogue so that it needs no network."""

import jinja2

from addin import __version__
from addin.catalogue import CATALOGUE
from addin.catalogue.function import REQUIRED

_PAGE = """<!doctype html>
<html lang="en"><meta charset="utf-8"><title>Kingrod functions</title>
<style>
body { font: 15px/1.4 Calibri, sans-serif; max-width: 56em; margin: 2em auto; padding: 0 1em }
h1, h2 { color: #1F3864 } th { text-align: left; vertical-align: top; padding-right: 1em }
</style>
<h1>Kingrod {{ version }}</h1>
<p>A plain number is in US units unless <code>units</code> is "SI". Text with a unit, such as 24'-6" or 38 mm,
works in either. An argument in brackets may be left out.</p>
<p>#VALUE! is input that cannot be read, and #NUM! is input outside the method: select the cell and choose
Explain Cell. If every function shows an error, run <code>kingrod doctor</code> in a terminal.</p>
<p>{% for f in functions %}<a href="#{{ f.name }}">{{ f.name }}</a> {% endfor %}</p>
{% for f in functions %}
<h2 id="{{ f.name }}">{{ f.name }}</h2>
<p>{{ f.help }}</p>
<table>{% for p in f.parameters %}
<tr><th>{{ p.name if p.default is sameas required else "[" ~ p.name ~ "]" }}<td>{{ p.help }}
{% endfor %}</table>
{% endfor %}
"""


def help_page() -> str:
    functions = [CATALOGUE[name] for name in sorted(CATALOGUE)]
    page = jinja2.Environment(autoescape=True).from_string(_PAGE)
    return page.render(version=__version__, functions=functions, required=REQUIRED)
