import { Flex, Group, Paper, Stack, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import { Aside, Status, type Tone } from '../parts/cells.js';

export interface Finding {
  tone: Tone;
  state: string;
  detail?: string;
}

export function Tile({
  name,
  tone,
  state,
  detail,
  children,
}: Finding & { name: string; children?: ReactNode }): ReactNode {
  return (
    <Paper withBorder p="sm" role="group" aria-label={name} className="wrap-anywhere">
      <Group justify="space-between" gap="xs" wrap="nowrap" align="flex-start">
        <Stack gap={6}>
          <Flex gap="6px 10px" wrap="wrap" direction={{ base: 'column', xs: 'row' }} align={{ xs: 'center' }}>
            <Text size="sm" fw={600}>
              {name}
            </Text>
            <Status tone={tone}>{state}</Status>
          </Flex>
          {detail && <Aside>{detail}</Aside>}
        </Stack>
        {children}
      </Group>
    </Paper>
  );
}
