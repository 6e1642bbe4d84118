// Builds a power plan's page. This is the last file of the script.

function setUpSites() {
  const list = new SessionList();
  function drawChosenSite() {
    const site = chosenSite();
    writeSiteFacts(site);
    drawSiteCharts(site);
    drawSiteFlows(site);
    drawLimitRows(site);
    list.show(site);
  }

  setUpSiteMenu(drawChosenSite);
  keepDrawn([drawChosenSite]);
}

function listedWarnings() {
  const rest = data.omitted_warnings > 0 ? [`And ${fixed(data.omitted_warnings)} more.`] : [];
  return [...data.warnings, ...rest];
}

writeHeading(data.title, subtitleParts());
writeFigures();
writeCaveats();
writeWarnings(listedWarnings());
if (sites.length > 0) {
  setUpSites();
} else {
  find('#site').hidden = true;
  find('#sessions').hidden = true;
}
