import { api, type Schemas } from '../../api/client.js';
import { useList, type List } from '../../api/queries.js';

export type Rule = Schemas['Rule'];
export type RuleStep = Schemas['RuleStep'];

export const RULES_ADDRESS = '/admin/automation';

export const useRules = (): List<Rule> => useList(['admin', 'rules'], () => api.GET('/automation/rules'));

export const useSteps = (): List<RuleStep> => useList(['admin', 'rule-steps'], () => api.GET('/automation/steps'));

export const changeRule = (id: string, body: Partial<Omit<Rule, 'id'>>): Promise<unknown> =>
  api.PATCH('/automation/rules/{id}', { params: { path: { id } }, body });
