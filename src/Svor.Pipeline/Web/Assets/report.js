// The page fetches a report with its key, and shows it in a frame that has no origin. So the report's scripts run, but see
// neither the key nor the page, and cannot call the service.
const mainReport = 'report.html';
const nonce = document.querySelector('script[nonce]').nonce;
let viewing = null;

const fetchFile = (plan, file, headers) => call(planPath(plan.name, 'files', ...file.split('/')), { headers });

/** Runs inside the frame, which has no address that a link could be relative to. */
function followLinks() {
  addEventListener('click', event => {
    const href = event.target.closest('a[href]')?.getAttribute('href');
    if (!href) return;
    event.preventDefault();
    if (href.startsWith('#')) document.getElementById(href.slice(1))?.scrollIntoView();
    else parent.postMessage(decodeURIComponent(href), '*');
  });
}

async function openReport(plan, file) {
  const script = 'script';
  const report = (await (await fetchFile(plan, file)).text())
    .replace(/<(style|script type="module")>/g, `<$1 nonce="${nonce}">`)
    .replace('<head>', () => `<head><${script} nonce="${nonce}">(${followLinks})()</${script}>`);
  viewing?.frame.remove();
  viewing = { plan, frame: element('iframe', { title: 'Report', sandbox: 'allow-scripts allow-forms allow-downloads', srcdoc: report }) };
  byId('viewed').textContent = `${plan.name} / ${file}`;
  byId('back').hidden = file === mainReport;
  if (!byId('viewer').open) byId('viewer').showModal();
  byId('viewer').append(viewing.frame);
}

async function download(plan, file) {
  // Typed as mere bytes, so that a browser never runs the file in this page's origin.
  const bytes = new Blob([await (await fetchFile(plan, file)).blob()], { type: 'application/octet-stream' });
  const link = element('a', { href: URL.createObjectURL(bytes), download: file.replaceAll('/', '-') });
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

const turnTo = file => attempt(byId('viewer'), byId('viewed'), () => openReport(viewing.plan, file));

// All that a report can ask for is another report of the same study.
addEventListener('message', ({ source, data }) => {
  if (source === viewing?.frame.contentWindow && viewing.plan.files.includes(data) && data.endsWith(`/${mainReport}`)) turnTo(data);
});
byId('back').addEventListener('click', () => turnTo(mainReport));
byId('close').addEventListener('click', () => byId('viewer').close());
byId('viewer').addEventListener('close', () => viewing.frame.remove());
