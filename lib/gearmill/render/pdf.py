"""A document as Typst source, and the PDF that it compiles to. templates/report.typ holds the look."""

from gearmill.language import tr
from gearmill.render.compiler import compiled
from gearmill.render.document import Document
from gearmill.render.typst_blocks import Writer
from gearmill.render.typst_text import array, named, string

ATTACHMENT = "gearmill-record.json"


def report(document: Document) -> bytes:
    writer = Writer()
    return compiled(source(document, writer), writer.files)


def source(document: Document, writer: Writer) -> str:
    body = [writer.write(document.summary), writer.write(document.blocks)]
    if document.summary_alone:
        body.insert(1, "pagebreak(weak:true)")
    if document.record:
        body.insert(0, f'pdf.attach("{ATTACHMENT}",bytes({string(document.record)}),mime-type:"application/json")')
    return "\n".join(['#import "/report.typ": *', f"#report({_settings(document, writer)},{{", *body, "})"])


def _settings(document: Document, writer: Writer) -> str:
    language, _, region = document.language.partition("-")
    stamp = f"gearmill · {document.input_hash}" if document.input_hash else ""
    return named(
        title=string(document.title),
        headline=writer.content(document.typeset_title or [document.title]),
        kicker=string(document.kicker),
        company=string(document.company),
        logo=writer.file(document.logo) if document.logo else "none",
        details=array(array(map(string, pair)) for pair in document.details),
        signers=array(array(map(string, pair)) for pair in document.signers),
        signing=string(document.say(tr("signature and date"))),
        authors=array(map(string, document.authors)),
        paper=string("us-letter" if document.paper == "letter" else "a4"),
        language=string(language),
        region=string(region) if region else "none",
        folio=string(document.say(tr("Page {page} of {pages}"))),
        stamp=string(stamp),
        revision=string(document.revision),
        contents=string(document.say(tr("Contents"))) if document.title_page else "none",
        summary=string(document.say(tr("Summary")) if document.verdict else ""),
        verdict=writer.write([document.verdict]) if document.verdict else "none",
    )
