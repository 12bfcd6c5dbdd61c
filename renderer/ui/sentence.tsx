import './sentence.css';
import {
  Box,
  FileBarChart,
  KeyRound,
  LockKeyhole,
  LogIn,
  type LucideIcon,
  Newspaper,
  Server,
  SlidersHorizontal,
  TriangleAlert,
  UserRound,
} from 'lucide-react';
import type { ReactNode } from 'react';
import type { SentencePart } from '../../shared/catalog';
import { CATEGORIES, type Category } from '../../shared/catalog/categories';
import type { Caveat } from '../../shared/events/caveats';
import { attempt } from '../app/notices';
import { followMention } from './entity-link';
import { Link } from './link';
import { Logged } from './logged';

const CATEGORY_ICONS: Record<Category, LucideIcon> = {
  'sign-in': LogIn,
  accounts: UserRound,
  access: KeyRound,
  settings: SlidersHorizontal,
  appliance: Server,
  reports: FileBarChart,
  content: Newspaper,
  vault: LockKeyhole,
  other: Box,
};

export function CategoryIcon({ category, isFailure }: { category: Category; isFailure: boolean }): ReactNode {
  const Icon = isFailure ? TriangleAlert : CATEGORY_ICONS[category];
  return (
    <span className={`category-icon ${isFailure ? 'failure' : category}`} title={CATEGORIES[category]}>
      <Icon />
    </span>
  );
}

/** An event in words. Each name leads to the entity that had it at that event. */
export function Sentence({ parts, event }: { parts: readonly SentencePart[]; event: number }): ReactNode {
  return parts.map(({ text, role, mention }, at) => (
    // biome-ignore lint/suspicious/noArrayIndexKey: parts have no identity beyond their place
    <span key={at} className={role && `sentence-${role}`}>
      {mention ? (
        <Link
          className="name"
          onFollow={() => attempt(followMention(event, role === 'actor' ? 'actor' : mention, text))}
        >
          <Logged text={text} />
        </Link>
      ) : (
        <Logged text={text} />
      )}
    </span>
  ));
}

export function Caveats({ caveats }: { caveats: readonly Caveat[] }): ReactNode {
  return caveats.map(({ label, meaning }) => (
    <span key={label} className="badge caution" title={meaning}>
      {label}
    </span>
  ));
}
