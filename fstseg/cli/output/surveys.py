"""What `survey` writes."""

from fstseg.cli.output.streams import output, save
from fstseg.cli.output.terminal import width_for
from fstseg.views.escaping import to_json
from fstseg.views.spreadsheet import survey_csv
from fstseg.views.surveys import survey_record, survey_text
from fstseg.workbench.survey import Survey


def write_survey(
    survey: Survey,
    path: str | None,
    html: str | None,
    csv: str | None,
    *,
    top: int,
    json: bool,
) -> None:
    """With a page or a spreadsheet to write, print the report only if it is asked for."""
    if html:
        from fstseg.views.pages import survey_page

        save(html, survey_page(survey, top))
    if csv:
        save(csv, survey_csv(survey))
    if json or path or not (html or csv):
        with output(path) as write:
            write(
                to_json(survey_record(survey)) + "\n"
                if json
                else survey_text(survey, top, width_for(path))
            )
