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

export function Sentence({ parts }: { parts: readonly SentencePart[] }): ReactNode {
  return parts.map(({ text, role }, at) => (
    // biome-ignore lint/suspicious/noArrayIndexKey: parts have no identity beyond their place
    <span key={at} className={role && `sentence-${role}`}>
      <Logged text={text} />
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
