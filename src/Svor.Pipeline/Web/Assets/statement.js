/// <reference path="../service.d.ts" />

byId('month').value = new Date().toLocaleDateString('sv').slice(0, 7);

onSubmit(byId('statement'), byId('statement-answer'), async () => {
  const [plan, month, area] = [byId('plans').value, byId('month').value, byId('area').value.trim()];
  const query = new URLSearchParams({ month, clients: byId('clients').value, area });
  say(byId('statement-answer'), 'Adding up the month…');
  const csv = await (await call(`${planPath(plan, 'statements')}?${query}`)).blob();
  const file = element('a', { href: URL.createObjectURL(csv), download: `${plan}-statement-${month}${area && `-${area}`}.csv` });
  file.click();
  setTimeout(() => URL.revokeObjectURL(file.href), 60_000);
  say(byId('statement-answer'), `Saved ${file.download}.`);
});
