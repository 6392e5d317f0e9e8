import { RE2JS } from 're2js';
import { messageOf, quoted } from '../../errors';
import type { Budget } from './budget';
import type { Fault } from './fault';

/** A client's regular expression. RE2 never backtracks, so its work is known beforehand. */
export interface Pattern {
  matches(text: string, budget: Budget): boolean;
  /** Group 1 of every match. */
  groups(text: string, budget: Budget): string[];
}

const LONGEST_PATTERN = 500;

export function compilePattern(source: string, fault: Fault): Pattern {
  if (source.length > LONGEST_PATTERN) {
    throw fault(`a regular expression has at most ${LONGEST_PATTERN} characters`);
  }
  // Compiled at first use, so that the work counts against the budget.
  let compiled: RE2JS | undefined;

  function program(budget: Budget, characters: number): RE2JS {
    if (!compiled) {
      try {
        compiled = RE2JS.compile(source, RE2JS.DOTALL);
      } catch (error) {
        throw fault(`${quoted(source)} is no regular expression: ${messageOf(error)}`);
      }
      budget.hold(compiled.programSize() * 1024);
    }
    budget.step(compiled.programSize() * (characters + 1));
    return compiled;
  }

  return {
    matches: (text, budget) => program(budget, text.length).matches(text),
    groups(text, budget) {
      const matcher = program(budget, text.length).matcher(text);
      if (matcher.groupCount() < 1) throw fault(`${quoted(source)} has no group to keep`);
      const groups: string[] = [];
      while (matcher.find()) {
        // At worst each search looks at all the rest of the text.
        budget.step(text.length - matcher.start() + 1);
        groups.push(matcher.group(1) ?? '');
      }
      return groups;
    },
  };
}
