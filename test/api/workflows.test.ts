import { readFile } from 'node:fs/promises';
import { beforeAll, describe, expect, test } from 'vitest';
import { client, expectProblem, newUser, query, restrict, startNode, store, waitFor } from '../support/index.js';
import { installPlugins } from '../support/plugins.js';
import { startSmtp } from '../support/smtp.js';
import { action, chain, definition, deploy, runLike, startRun, task, taskOf } from '../support/workflows.js';

const example = (file) => readFile(new URL(`../../examples/workflows/${file}`, import.meta.url), 'utf8');
const form = (fields) => `<workflow-form>${fields}</workflow-form>`;

let node, smtp, admin, clerk, auditor, ann, bob, cyd;
beforeAll(async () => {
  [node, smtp] = await Promise.all([startNode(), startSmtp()]);
  admin = client(node.url);
  const staff = (role) => async (name) =>
    newUser(node.url, name, { email: `${name}@example.com`, roles: ['ROLE_USER', role] });
  [clerk, auditor] = await Promise.all(['clerk', 'auditor'].map(staff('ROLE_ACCOUNTS')));
  [ann, bob, cyd] = await Promise.all(['ann', 'bob', 'cyd'].map(staff('ROLE_MANAGER')));
  const settings = { 'mail.url': smtp.url, 'application.url': 'https://dms.example', 'scheduled.actions.rate': 'PT1S' };
  await admin.patch('/settings').send(settings).expect(200);
  const groups = await example('property-groups.xml');
  await admin.put('/property-groups').send(groups).expect(200);
});

const ended = (id, more = {}) => runLike(admin, id, { state: 'ended', ...more });
const failed = async (id) => (await runLike(admin, id, { state: 'failed' })).error;
const read = async (path, api = admin) => (await api.get(path).expect(200)).body;
const complete = (api, { id }, values = {}, transition?) =>
  api.post(`/tasks/${id}/complete`).send({ values, transition });
const notesOn = async ({ id }) => (await read(`/items/${id}/notes`)).items.map(({ text }) => text).sort();
const mailsAbout = (words) => smtp.mails.filter(({ subject }) => subject.includes(words));
const mailsArrive = (words, count) =>
  waitFor(`${count} mails about ${words}`, () => mailsAbout(words).length >= count && mailsAbout(words));

async function deployAndStart(workflow, given = {}, api = clerk) {
  await deploy(admin, workflow);
  return startRun(api, workflow.name, given);
}

test('a step of an unknown type is refused by its name', async () => {
  const typo = { name: 'typo', steps: [{ name: 'review', type: 'tsak' }], transitions: [] };
  await expectProblem(admin.post('/workflows').send(typo), 400, 'bad-request', /steps\.0\.type.*\(in "review"\)/);
});

describe('the examples', () => {
  beforeAll(async () => {
    for (const name of ['invoice-approval', 'manager-vote', 'manager-ballot']) {
      await deploy(admin, JSON.parse(await example(`${name}.json`)));
    }
  });

  async function sendIn(name) {
    const item = await store(clerk, `/invoices/${name}`);
    const id = await startRun(clerk, 'invoice-approval', { itemId: item.id });
    return { item, id, check: await taskOf(auditor, id) };
  }

  test('a small invoice is checked by one of the pool, and gets its property group', async () => {
    const { item, id, check } = await sendIn('small.txt');
    expect(check).toMatchObject({ name: 'Check invoice', assignee: null, pool: ['auditor', 'clerk'], dueAt: null });
    const claimed = (await auditor.post(`/tasks/${check.id}/claim`).expect(200)).body;
    expect(Date.parse(claimed.dueAt) - Date.parse(claimed.assignedAt)).toBe(2 * 86_400_000);
    await expectProblem(complete(auditor, check, { total: 'much' }, 'accept'), 400, 'invalid-value', /number.*total/s);
    await complete(auditor, check, { number: 'R-1', total: '99,50' }, 'accept').expect(200);
    await ended(id, { steps: [], variables: { number: 'R-1', total: '99.50' } });
    expect((await read(`/items/${item.id}`)).properties).toEqual({
      'okg:invoice': { 'okp:invoice.number': 'R-1', 'okp:invoice.total': '99.50' },
    });
    const history = (await read(`/runs/${id}/history`, clerk)).items.map(({ kind }) => kind).reverse();
    expect(history).toEqual(['started', 'moved', 'assigned', 'claimed', 'completed', 'moved', 'moved', 'ended']);
    const mails = await mailsArrive('Please check small.txt', 2);
    expect(mails.map(({ to }) => to[0].address).sort()).toEqual(['auditor@example.com', 'clerk@example.com']);
    expect(mails[0].text).toContain(`https://dms.example/tasks/${check.id}`);
  });

  test('a large invoice needs a manager, who cannot change its total', async () => {
    const { item, id, check } = await sendIn('large.txt');
    await complete(auditor, check, { number: 'R-2', total: '1,200.00' }, 'accept').expect(200);
    const signing = await taskOf(ann, id);
    expect((await read(`/tasks/${signing.id}`, ann)).form.values).toEqual({ number: 'R-2', total: '1200.00' });
    await expectProblem(complete(ann, signing, { total: '1' }, 'approve'), 400, 'invalid-value', /total/);
    await expectProblem(complete(ann, signing, {}, 'Approve'), 400, 'bad-request', /"approve", "reject"/);
    expect((await read(`/items/${item.id}`)).properties).toEqual({});
    await complete(ann, signing, {}, 'approve').expect(200);
    await ended(id);
    expect((await read(`/items/${item.id}`)).properties['okg:invoice']['okp:invoice.total']).toBe('1200.00');
  });

  test('an invoice is rejected with an empty form, and its sender is told', async () => {
    const { item, id, check } = await sendIn('wrong.txt');
    await complete(auditor, check, {}, 'reject').expect(200);
    await ended(id);
    expect(await mailsArrive('Rejected: wrong.txt', 1)).toMatchObject([{ to: [{ address: 'clerk@example.com' }] }]);
    expect((await read(`/items/${item.id}`)).properties).toEqual({});
  });

  test('managers vote in child runs, and a scheduled action ends the wait', async () => {
    const item = await store(clerk, '/proposal.txt');
    const id = await startRun(clerk, 'manager-vote', { itemId: item.id });
    const choice = await taskOf(clerk, id);
    await expectProblem(complete(clerk, choice, { managers: ['clerk'] }), 400, 'invalid-value', /managers/);
    await complete(clerk, choice, { managers: ['ann', 'bob', 'cyd'] }).expect(200);
    const { variables } = await runLike(admin, id, { steps: ['Waiting Task'], tasks: [{ assignee: null, pool: [] }] });
    const vote = async (api, name, value) =>
      complete(api, await taskOf(api, variables[`ballot_${name}`]), { vote: value }).expect(200);
    await Promise.all([vote(ann, 'ann', 'yes'), vote(bob, 'bob', 'no')]);
    await runLike(admin, id, { steps: ['Waiting Task'], variables: { vote_ann: 'yes', vote_bob: 'no' } });
    await vote(cyd, 'cyd', 'yes');
    await ended(id, { variables: { outcome: 'accepted' } });
    expect(await notesOn(item)).toEqual(['Vote: accepted, 2 of 3 in favour.']);
    await expectProblem(ann.post('/workflows/manager-ballot/runs').send({}), 403, 'forbidden');
  });
});

describe('deploying', () => {
  const straight = chain('start', 'a', 'end');
  test.each([
    [task('a'), [...straight, { from: 'a', name: 'x' }], /"x" from "a" is loose: it has no target/],
    [task('a'), [...straight, { from: 'a', to: 'b' }], /from "a" to "b" is loose: there is no step "b"/],
    [task('a'), [...straight, straight[1]], /from "a" to "end" is a duplicate/],
    [task('a'), [...straight, { from: 'a', to: 'a', name: 'x' }], /from "a" to "end" needs a name/],
    [task('a'), [...chain('start', 'end'), straight[1]], /"a" is unreachable/],
    [task('a', '', { sourcePosition: 'top', targetPosition: 'top' }), straight, /"a" has the same source and target/],
    [task('a', '', { due: '2 days' }), straight, /"a" has "2 days" as "due"/],
    [task('a', '', { due: 'P1D', repeat: 'PT' }), straight, /"a" has "PT" as "repeat"/],
    [task('a', '', { form: form('\n<input label="x"/>') }), straight, /"a" has a bad form. Line 2/],
    [task('a', 'const a = 1;\nreturn ('), straight, /"a" has an error in line 2 of its assign script/],
    [task('a'), [straight[0], { ...straight[1], script: '}' }], /from "a" to "end" has an error in line 1/],
    [action('scheduled_a', ''), chain('start', 'scheduled_a', 'end'), /"scheduled_a", which must stay unconnected/],
  ])('names the step at fault: %#', async (step, transitions, message) => {
    const faulty = definition('faulty', [step], transitions);
    await expectProblem(admin.post('/workflows').send(faulty), 400, 'invalid-definition', message);
    const { faults } = (await admin.post('/workflows/check').send(faulty).expect(200)).body;
    expect(faults.map((fault) => fault.step)).toContain(step.name);
    await admin.get('/workflows/faulty').expect(404);
  });

  test('a run stays on its version, also when its workflow is retired', async () => {
    const edition = (n) => definition('editions', [task('wait', "return 'clerk'"), action('a', `context.n = ${n}`)]);
    const runs = [await deployAndStart(edition(1)), await deployAndStart(edition(2))];
    await admin.patch('/workflows/editions').send({ retired: true }).expect(200);
    await expectProblem(clerk.post('/workflows/editions/runs').send({}), 409, 'conflict', /retired/);
    for (const [index, id] of runs.entries()) {
      await complete(clerk, await taskOf(clerk, id)).expect(200);
      await ended(id, { version: index + 1, variables: { n: index + 1 } });
    }
  });
});

describe('steps', () => {
  test("scripts see the run and its item, and a transition's result is ignored", async () => {
    const item = await store(clerk, '/seen.txt');
    const look = `const { id, step } = processInstance;
      context.seen = [id, step, initiator, processDefinition.name, uuid, node.path, context.given as number];
      delete context.given;`;
    const transitions = [
      { from: 'start', to: 'look' },
      { from: 'look', to: 'end', script: "context.by = initiator; return 'elsewhere'" },
    ];
    const given = { itemId: item.id, variables: { given: 7 } };
    const id = await deployAndStart(definition('globals', [action('look', look)], transitions), given);
    const seen = [id, 'look', 'clerk', 'globals', item.id, '/seen.txt', 7];
    expect((await ended(id)).variables).toEqual({ seen, by: 'clerk' });
  });

  test('an unknown transition fails with the valid names', async () => {
    const ways = ['yes', 'no'].map((name) => ({ from: 'pick', to: 'end', name }));
    const steps = [{ name: 'pick', type: 'decision', script: "return 'Yes'" }];
    const id = await deployAndStart(definition('picky', steps, [...chain('start', 'pick'), ...ways]));
    expect(await failed(id)).toMatchObject({ step: 'pick', message: expect.stringMatching(/"Yes".*"yes", "no"/) });
  });

  test('a failed step keeps nothing but its writes, and its retry does not repeat them', async () => {
    const item = await store(clerk, '/retried.txt');
    await deploy(admin, definition('offspring', []));
    const script = `context.tries = (context.tries ?? 0) + 1;
      await repository.addNote(uuid, 'once');
      await workflow.start('offspring');
      await mail.send({ to: 'clerk', subject: 'Retried', text: 'x' });
      if (!context.mended) throw new Error('Out of ink');`;
    const id = await deployAndStart(definition('retried', [action('print', script)]), { itemId: item.id });
    expect(await failed(id)).toMatchObject({ step: 'print', line: 5, message: expect.stringContaining('Out of ink') });
    const { steps, variables } = await read(`/runs/${id}`);
    expect([steps, variables]).toEqual([['print'], {}]);
    expect((await read(`/runs/${id}`, clerk)).error.message).not.toContain('ink');
    expect((await read(`/runs?parentId=${id}`)).items).toEqual([]);

    const retry = () => admin.post(`/runs/${id}/retry`).send({ variables: { mended: true } });
    await retry().expect(200);
    await ended(id, { error: null, variables: { tries: 1 } });
    expect(await notesOn(item)).toEqual(['once']);
    expect((await read(`/runs?parentId=${id}`)).items).toHaveLength(1);
    await waitFor('all mail is out', async () => {
      return (await query(node.databaseUrl, 'SELECT FROM graphile_worker.jobs')).length === 0;
    });
    expect(mailsAbout('Retried')).toHaveLength(1);
    await expectProblem(retry(), 409, 'conflict', /ended/);
  });

  test('a loop without a wait hits the limit, and so does a workflow that starts itself', async () => {
    await admin.patch('/settings').send({ 'workflow.step.limit': 30 }).expect(200);
    const ways = [...chain('start', 'spin'), ...['spin', 'end'].map((to) => ({ from: 'spin', to, name: to }))];
    const id = await deployAndStart(definition('spin', [action('spin', "context.n += 1; return 'spin'")], ways), {
      variables: { n: 0 },
    });
    expect((await failed(id)).message).toMatch(/limit of 30 steps/);
    expect((await read(`/runs/${id}`)).variables).toEqual({ n: 30 });
    await admin.patch('/settings').send({ 'workflow.step.limit': null }).expect(200);

    await deployAndStart(definition('nested', [action('again', "await workflow.start('nested')")]));
    const last = await waitFor('one fails', async () => (await read('/runs?workflow=nested&state=failed')).items[0]);
    expect(last.error.message).toMatch(/at most 10 deep/);
  });

  test('a fork in a loop cannot multiply its branches without end', async () => {
    const ways = Array.from({ length: 300 }, (_, n) => ({ from: 'fork', to: n ? 'fork' : 'end', name: `way ${n}` }));
    const steps = [{ name: 'fork', type: 'fork' }];
    const id = await deployAndStart(definition('hydra', steps, [...chain('start', 'fork'), ...ways]));
    expect((await failed(id)).message).toMatch(/at most 1000 branches/);
  });

  test('scheduled actions do not count towards the limit', async () => {
    await admin.patch('/settings').send({ 'workflow.step.limit': 10 }).expect(200);
    const ticks = Array.from({ length: 12 }, (_, n) => action(`scheduled_${n}`, `context.ran${n} = true`));
    const id = await deployAndStart(definition('ticking', [task('wait'), ...ticks], chain('start', 'wait', 'end')));
    await runLike(admin, id, { state: 'running', steps: ['wait'], variables: { ran11: true } });
    await admin.post(`/runs/${id}/cancel`).expect(200);
    await admin.patch('/settings').send({ 'workflow.step.limit': null }).expect(200);
  });

  test('a join waits for every branch of its fork, in each round of a loop', async () => {
    const steps = [
      ...['fork', 'join'].map((type) => ({ name: type, type })),
      ...[task('left', "return 'ann'"), task('right', "return 'bob'")],
      action('count', "return ++context.rounds < 2 ? 'fork' : 'end'"),
    ];
    const transitions = [
      ...chain('start', 'fork', 'left', 'join', 'count'),
      ...chain('fork', 'right', 'join'),
      ...['fork', 'end'].map((to) => ({ from: 'count', to, name: to })),
    ];
    const id = await deployAndStart(definition('both', steps, transitions), { variables: { rounds: 0 } });
    for (const rounds of [0, 1]) {
      const [left, right] = [await taskOf(ann, id), await taskOf(bob, id)];
      await complete(ann, left).expect(200);
      await runLike(admin, id, { steps: ['right', 'join'], variables: { rounds } });
      await complete(bob, right).expect(200);
    }
    await ended(id, { variables: { rounds: 2 } });
  });

  test('an end with endsRun cancels the tasks of other branches', async () => {
    const steps = [{ name: 'fork', type: 'fork' }, task('veto', "return 'ann'"), task('work', "return 'bob'")];
    const transitions = [...chain('start', 'fork', 'work', 'end'), ...chain('fork', 'veto', 'stop')];
    const stop = { name: 'stop', type: 'end', endsRun: true };
    const id = await deployAndStart(definition('vetoed', [...steps, stop], transitions));
    const work = await taskOf(bob, id);
    await complete(ann, await taskOf(ann, id)).expect(200);
    await ended(id, { tasks: [] });
    await expectProblem(complete(bob, work), 409, 'conflict', /cancelled/);
  });

  test('children that report at the same moment, while their parent is in a script, lose no variable', async () => {
    const report = 'await workflow.setVariable(processInstance.parentId, `child${context.n}`, context.n)';
    await deploy(admin, definition('reporter', [action('report', report)]));
    const steps = [
      action('spawn', "for (let n = 0; n < 20; n++) await workflow.start('reporter', { variables: { n } })"),
      action('busy', "while (!(await repository.find('/reported.txt'))) await sleep(50); context.own = true"),
    ];
    const starting = deployAndStart(definition('gatherer', steps));
    const endedChildren = async () => (await read('/runs?workflow=reporter&state=ended')).items.length;
    await waitFor('all have reported', async () => (await endedChildren()) === 20);
    await store(admin, '/reported.txt');
    const reports = Object.fromEntries(Array.from({ length: 20 }, (_, n) => [`child${n}`, n]));
    expect((await ended(await starting)).variables).toEqual({ ...reports, own: true });
  });

  test("a script completes another run's task, and one that comes too late does not fail", async () => {
    const ways = [...chain('start', 'wait'), ...['yes', 'no'].map((name) => ({ from: 'wait', to: 'end', name }))];
    const waiter = await deployAndStart(definition('waiter', [task('wait')], ways));
    await runLike(admin, waiter, { tasks: [{ name: 'wait' }] });
    const finish = (n) =>
      action(
        `finish ${n}`,
        `context.task ??= await workflow.currentTask(context.waiter);
        await workflow.completeTask(context.task.id, { values: { by: ${n} }, transition: 'no' });`,
      );
    await ended(await deployAndStart(definition('finisher', [finish(1), finish(2)]), { variables: { waiter } }));
    await ended(waiter, { variables: { by: 1 } });
  });

  test('values in a mail stay text, and a recipient who does not exist stops the run', async () => {
    const mail = { name: 'tell', type: 'mail', to: '{who}', subject: 'Says {word}', body: '<p><b>{word}</b></p>' };
    const word = '<i>{who}</i>\r\nBcc: x@example.com';
    const id = await deployAndStart(definition('told', [mail]), { variables: { who: ['ann', 'nobody'], word } });
    expect((await failed(id)).message).toMatch(/"nobody" is neither a user nor a mail address/);
    const variables = { who: 'outside@example.com' };
    await admin.post(`/runs/${id}/retry`).send({ variables }).expect(200);
    const [{ to, subject, html }] = await mailsArrive('Says', 1);
    expect([to[0].address, subject]).toEqual(['outside@example.com', 'Says <i>{who}</i> Bcc: x@example.com']);
    expect(html).toContain('<b>&lt;i&gt;{who}&lt;/i&gt;');
  });
});

describe('tasks', () => {
  test('a pooled task is claimed, released and reassigned, and others do not see it', async () => {
    const id = await deployAndStart(definition('pooled', [task('review', "return ['ann', 'BOB']")]));
    const review = await taskOf(ann, id);
    const post = (api, verb, body?) => api.post(`/tasks/${review.id}/${verb}`).send(body);
    for (const request of [post(cyd, 'claim'), complete(cyd, review), cyd.get(`/runs/${id}`)])
      await request.expect(404);
    await post(ann, 'claim').expect(200);
    await expectProblem(post(bob, 'claim'), 409, 'conflict', /claimed by ann/);
    for (const verb of ['release', 'complete']) await post(bob, verb, {}).expect(409);
    expect((await read(`/tasks?runId=${id}`, bob)).items).toEqual([]);
    await post(ann, 'release').expect(200);
    await post(bob, 'claim').expect(200);
    await expectProblem(post(admin, 'reassign', { users: ['dan'] }), 400, 'invalid-value', /no user "dan"/);
    await post(admin, 'reassign', { users: ['cyd'] }).expect(200);
    await complete(bob, review).expect(404);
    const answers = await Promise.all([complete(cyd, review), complete(cyd, review)]);
    expect(answers.map(({ status }) => status).sort()).toEqual([200, 409]);
    await ended(id);
  });

  test('a task for an unknown user stops the run, until an administrator names another', async () => {
    const id = await deployAndStart(definition('misassigned', [task('review', "return 'dan'")]));
    expect(await failed(id)).toMatchObject({ step: 'review', message: expect.stringMatching(/no user "dan"/) });
    const users = ['ann'];
    await admin.post(`/runs/${id}/retry`).send({ users }).expect(200);
    expect(await taskOf(ann, id)).toMatchObject({ assignee: 'ann' });
  });

  test('overdue mails repeat until the task is done', async () => {
    const steps = [task('Hurry', "return 'ann'", { due: 'PT1S', repeat: 'PT1S' })];
    const id = await deployAndStart(definition('late', steps));
    const mails = await mailsArrive('Overdue: Hurry', 2);
    expect(mails[1].to[0].address).toBe('ann@example.com');
    const hurry = await taskOf(ann, id);
    expect(hurry.overdue).toBe(true);
    expect(Date.parse(hurry.dueAt) - Date.parse(hurry.assignedAt)).toBeGreaterThanOrEqual(3_000);
    await complete(ann, hurry).expect(200);

    // The reminder of a later task shows that the time for another has passed.
    await deployAndStart(definition('later', [task('Dawdle', "return 'ann'", { due: 'PT1S' })]));
    await mailsArrive('Overdue: Dawdle', 1);
    const kinds = (await read(`/runs/${id}/history`)).items.map(({ kind }) => kind);
    expect(kinds.slice(0, 4)).toEqual(['ended', 'moved', 'completed', 'overdue']);
    expect(mailsAbout('New task: Hurry')).toEqual([]);
  });

  test('a start form is checked, an upload is stored beside the item, and a field overwrites its variable', async () => {
    const item = await store(clerk, '/claims/claim.txt');
    const reason = '<input name="reason" label="Reason"><validator type="req"/></input>';
    const fields = `${reason}<upload name="receipt" label="Receipt"/>`;
    const workflow = definition('claim', [task('prove', 'return initiator', { form: form(fields) })]);
    Object.assign(workflow.steps[0], { form: form(reason) });
    await deploy(admin, workflow);
    const start = (variables) => clerk.post('/workflows/claim/runs').send({ itemId: item.id, variables });
    await expectProblem(start({}), 400, 'invalid-value', /reason/);
    await expectProblem(start({ reason: 'x', approved: true }), 400, 'invalid-value', /approved/);
    const { id } = (await start({ reason: 'Taxi' }).expect(201)).body;

    const prove = await taskOf(clerk, id);
    const upload = clerk.put(`/tasks/${prove.id}/uploads/receipt?name=claim.txt`).type('text/plain');
    const receipt = (await upload.send('12.50').expect(200)).body;
    expect(receipt).toMatchObject({ parentId: item.parentId, size: 5, version: '1.0' });
    await expectProblem(complete(clerk, prove, { receipt: item.parentId }), 400, 'invalid-value', /receipt/);
    await complete(clerk, prove, { reason: 'Train', receipt: receipt.id }).expect(200);
    expect((await ended(id)).variables).toEqual({ reason: 'Train', receipt: receipt.id });
  });

  test("a start's and a task's form use plugins, offer readable downloads and add versions", async () => {
    await installPlugins(admin, node.home, {}, ['suggest-box', 'autocomplete']);
    const item = await store(clerk, '/deals/deal.txt', 'Contract C-17');
    await restrict(admin, (await store(admin, '/deals/hidden.txt')).id);
    const xml = `<workflow-form autocompleteValueClassName="example-autocomplete">
      <input name="okp:contract.number" label="Number"/>
      <suggestbox name="country" label="Country" className="example-suggest-box"/>
      <upload name="signed" label="Signed" type="update"/>
      <download name="files" label="Files">
        <node label="Deal" path="/okm:root/deals/deal.txt"/><node label="Hidden" path="/deals/hidden.txt"/>
      </download></workflow-form>`;
    const workflow = definition('deal', [task('sign', 'return initiator', { form: xml })]);
    Object.assign(workflow.steps[0], { form: xml });
    const sign = await taskOf(clerk, await deployAndStart(workflow, { itemId: item.id }));
    expect((await read(`/items/${item.id}/workflows`, clerk)).items).toContainEqual(
      expect.objectContaining({ name: 'deal', hasForm: true }),
    );

    const startForm = await read(`/workflows/deal/form?itemId=${item.id}`, clerk);
    for (const { fields } of [startForm, (await read(`/tasks/${sign.id}`, clerk)).form]) {
      expect(fields.at(-1).items).toEqual([{ label: 'Deal', uuid: item.id, path: '/deals/deal.txt' }]);
    }
    for (const [site, onItem, version] of [
      ['/workflows/deal', { itemId: item.id }, '1.1'],
      [`/tasks/${sign.id}`, {}, '1.2'],
    ] as const) {
      const suggesting = clerk.get(`${site}/suggestions`).query({ ...onItem, field: 'country', text: 'spa' });
      expect((await suggesting.expect(200)).body.items).toEqual([{ value: 'ES', label: 'Spain' }]);
      const proposal = await clerk.post(`${site}/autocomplete`).query(onItem).send({}).expect(200);
      expect(proposal.body.values).toEqual({ 'okp:contract.number': 'C-17' });
      const upload = clerk.put(`${site}/uploads/signed`).query(onItem).type('text/plain');
      expect((await upload.send(`C-17, as of ${version}`).expect(200)).body).toMatchObject({ id: item.id, version });
    }
    await expectProblem(complete(clerk, sign, { country: 'XX' }), 400, 'invalid-value', /country/);
  });

  test('one who cannot read the item learns nothing of it', async () => {
    const item = await store(admin, '/salaries.txt');
    await restrict(admin, item.id);
    const steps = [task('peek', "return 'ann'", { notify: true, subject: 'Peek at [{node.name}]' })];
    const id = await deployAndStart(definition('secret', steps), { itemId: item.id, variables: { pay: 1 } }, admin);
    await clerk.post('/workflows/secret/runs').send({ itemId: item.id }).expect(404);
    expect((await taskOf(ann, id)).item).toBeNull();
    const { itemId, variables } = await read(`/runs/${id}`, ann);
    expect([itemId, variables]).toEqual([null, {}]);
    expect(await mailsArrive('Peek at', 1)).toMatchObject([{ subject: 'Peek at []' }]);
  });

  test('cancelling a run cancels its children and their tasks', async () => {
    await deploy(admin, definition('errand', [task('fetch', "return 'ann'")]));
    const steps = [action('send', "context.child = await workflow.start('errand')"), task('wait')];
    const id = await deployAndStart(definition('sender', steps));
    const { child } = (await runLike(admin, id, { steps: ['wait'] })).variables;
    const fetch = await taskOf(ann, child);
    await admin.post(`/runs/${id}/cancel`).expect(200);
    expect(await read(`/runs/${child}`)).toMatchObject({ state: 'cancelled', parentId: id, tasks: [] });
    await complete(ann, fetch).expect(409);
    await admin.post(`/runs/${id}/cancel`).expect(409);
  });
});

test('a rule starts a run, whose tasks fire events that a pre rule can refuse', async () => {
  await deploy(admin, definition('ruled', [task('first', "return ['ann', 'bob']"), task('second', "return 'ann'")]));
  const rule = async (event, at, plugin, params, validation) => {
    const sent = { name: `${event} ${at}`, event, at, actions: [{ plugin, params }], validations: [validation] };
    await admin.post('/automation/rules').send(sent).expect(201);
  };
  const named = { plugin: 'name-matches', params: { pattern: 'ruled.txt' } };
  const script =
    'await repository.addNote(variables.item.id, `${variables.event} ${variables.task.name} ${variables.task.change}`)';
  for (const event of ['task_create', 'task_update', 'task_delete'])
    await rule(event, 'post', 'run-script', { script }, named);
  const byBob = {
    plugin: 'script-holds',
    params: { script: "return variables.task.workflow === 'ruled' && variables.user === 'bob'" },
  };
  await rule('task_update', 'pre', 'refuse', { message: 'Not Bob.' }, byBob);
  await rule('doc_create', 'post', 'start-workflow', { workflow: 'ruled', variables: '{"urgent": true}' }, named);

  const item = await store(clerk, '/ruled.txt');
  const { id } = await waitFor('it has a run', async () => (await read(`/runs?itemId=${item.id}`)).items[0]);
  await runLike(admin, id, { initiator: 'clerk', variables: { urgent: true } });
  const first = await taskOf(ann, id);
  await expectProblem(bob.post(`/tasks/${first.id}/claim`), 422, 'refused', /Not Bob/);
  await expectProblem(complete(bob, first), 422, 'refused', /Not Bob/);
  await ann.post(`/tasks/${first.id}/claim`).expect(200);
  await complete(ann, first).expect(200);
  await taskOf(ann, id, 'second');
  await admin.post(`/runs/${id}/cancel`).expect(200);
  await waitFor('all have fired', async () => (await notesOn(item)).length === 5);
  expect(await notesOn(item)).toEqual([
    ...['task_create first created', 'task_create second created', 'task_delete second cancelled'],
    ...['task_update first claimed', 'task_update first completed'],
  ]);
});
