/// <reference path="../service.d.ts" />

onSubmit(byId('erase'), byId('uploaded'), async button => {
  const plan = byId('plans').value;
  const id = button === byId('erase-plan') ? null : byId('erased').value;

  // A browser would shorten an address that ends in one of these to the plan's own.
  if (id === '' || id === '.' || id === '..') throw new Error('Give the id of the household to erase.');
  const what = id === null ? `the plan ${plan}, with all its bookings` : `household ${id} from the plan ${plan}`;
  const typed = prompt(`This erases ${what}, and cannot be undone. To go on, type ${id ?? plan}`);
  if (typed !== (id ?? plan)) throw new Error('Nothing was erased.');

  say(byId('uploaded'), `Erasing ${what}…`);
  await call(id === null ? planPath(plan) : planPath(plan, 'households', id), { method: 'DELETE' });

  // What is on the page may be gone, though the revision's name is the same.
  shown = null;
  clearTimeout(nextLook);
  for (const part of ['plan', 'rent', 'operations', 'issued']) byId(part).hidden = true;
  byId('moved').replaceChildren();
  byId('erased').value = '';
  await listPlans();
  say(byId('uploaded'), `Erased ${what}.`);
});
