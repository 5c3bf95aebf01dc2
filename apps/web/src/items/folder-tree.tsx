import { ActionIcon, Text, UnstyledButton } from '@mantine/core';
import { ChevronDown, ChevronRight, Folder, FolderArchive, type LucideIcon } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { Link } from 'wouter';
import { itemAddress } from '../shared/address.js';
import { Loading, ShowMore } from '../shared/states.js';
import { t } from '../texts/index.js';
import classes from './folder-tree.module.css';
import { useChildren } from './queries.js';

const FOLDERS_AT_ONCE = 100;

interface TreeProps {
  /** The folders from a root down to the one that is shown or chosen. */
  trail: string[];
  /** With it the folders are buttons; without it, links. */
  onChoose?: (id: string) => void;
}

interface BranchProps extends TreeProps {
  id: string;
  name: string;
  icon: LucideIcon;
}

function Branches({ id, ...tree }: TreeProps & { id: string }): ReactNode {
  const folders = useChildren(id, { type: 'folder', limit: FOLDERS_AT_ONCE });
  const records = useChildren(id, { type: 'record', limit: FOLDERS_AT_ONCE });
  if (!folders.data && !folders.error) return <Loading compact />;
  const children = [...(folders.data ?? []), ...(records.data ?? [])];
  return (
    <div className={classes.branches}>
      {children.map(({ id, name, type }) => (
        <FolderTree key={id} id={id} name={name} icon={type === 'folder' ? Folder : FolderArchive} {...tree} />
      ))}
      {folders.error ? (
        <UnstyledButton className={classes.remark} onClick={() => folders.refetch()}>
          {t.items.treeFailed}
        </UnstyledButton>
      ) : (
        children.length === 0 && <Text className={classes.remark}>{t.items.noFolders}</Text>
      )}
      <ShowMore list={folders.hasMore ? folders : records} />
    </div>
  );
}

/** A folder that opens to show those in it. It opens by itself when the trail leads through it. */
export function FolderTree({ id, name, icon: Icon, ...tree }: BranchProps): ReactNode {
  const current = tree.trail.at(-1) === id;
  const leadsOn = !current && tree.trail.includes(id);
  const [open, setOpen] = useState(leadsOn);
  const [led, setLed] = useState(leadsOn);
  if (leadsOn !== led) {
    setLed(leadsOn);
    if (leadsOn) setOpen(true);
  }
  const label = (
    <>
      <Icon size={18} />
      <span>{name}</span>
    </>
  );
  return (
    <div>
      <div className={classes.row} data-current={current || undefined}>
        <ActionIcon
          variant="transparent"
          color="gray"
          c="dimmed"
          size={24}
          aria-label={t.items.foldersIn(name)}
          aria-expanded={open}
          onClick={() => setOpen(!open)}
        >
          {open ? <ChevronDown size={14} /> : <ChevronRight size={14} />}
        </ActionIcon>
        {tree.onChoose ? (
          <UnstyledButton
            className={classes.label}
            aria-pressed={current}
            onClick={() => [tree.onChoose?.(id), setOpen(true)]}
          >
            {label}
          </UnstyledButton>
        ) : (
          <Link href={itemAddress(id)} className={classes.label} title={name} aria-current={current && 'page'}>
            {label}
          </Link>
        )}
      </div>
      {open && <Branches id={id} {...tree} />}
    </div>
  );
}

interface TreeLinkProps {
  to: string;
  label: string;
  icon: LucideIcon;
  current: boolean;
  children?: ReactNode;
}

/** A line of the side bar that is no folder, in the same look. */
export function TreeLink({ to, label, icon: Icon, current, children }: TreeLinkProps): ReactNode {
  return (
    <div className={classes.row} data-current={current || undefined}>
      <Link href={to} className={classes.label} data-leaf aria-current={current && 'page'}>
        <Icon size={18} />
        <span>{label}</span>
        {children}
      </Link>
    </div>
  );
}
