/// <reference path="../service.d.ts" />

byId('month').value = new Date().toLocaleDateString('sv').slice(0, 7);

onSubmit(byId('statement'), byId('statement-answer'), async () => {
  const [plan, month] = [byId('plans').value, byId('month').value];
  const query = new URLSearchParams({ month, clients: byId('clients').value });
  say(byId('statement-answer'), 'Adding up the month…');
  const csv = await (await call(`${planPath(plan, 'statements')}?${query}`)).blob();
  const file = element('a', { href: URL.createObjectURL(csv), download: `${plan}-statement-${month}.csv` });
  file.click();
  setTimeout(() => URL.revokeObjectURL(file.href), 60_000);
  say(byId('statement-answer'), `Saved ${file.download}.`);
});
