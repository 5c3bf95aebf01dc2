type Scalar = string | number | boolean | Date;
export type Value = Scalar | Bean;

/** Fields in the order in which they are written. A list repeats its field; null and undefined are left out. */
export interface Bean {
  [field: string]: Value | readonly Value[] | null | undefined;
}

/** The field that tells of which kind a search hit's node is. In XML it is an attribute. */
export const TYPE_FIELD = '@xsi.type';
