import type { LucideIcon } from 'lucide-react';
import { type ComponentProps, memo, type ReactNode } from 'react';

/** An icon is several components deep, and seldom changes when what holds it does. */
export const Glyph = memo(function Glyph({ icon: Icon }: { icon: LucideIcon }): ReactNode {
  return <Icon />;
});

export function IconButton({
  icon,
  label,
  ...rest
}: { icon: LucideIcon; label: string } & ComponentProps<'button'>): ReactNode {
  return (
    <button type="button" className="icon" aria-label={label} title={label} {...rest}>
      <Glyph icon={icon} />
    </button>
  );
}
