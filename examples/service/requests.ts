import { z } from 'zod';

const price = z.string().regex(/^\d{1,6}(\.\d\d?)?$/);
const genre = z.enum(['fiction', 'history', 'science']);
export const Isbn = z.string().regex(/^\d{13}$/);

export const BookDetails = z.object({
  title: z.string().min(1).max(200),
  genre,
  price,
  stock: z.int32().min(0).optional(),
});
export const NewBook = BookDetails.extend({ isbn: Isbn });

export const Search = z.object({
  title: z.string().optional(),
  genre: z
    .string()
    .transform((list) => list.split(','))
    .pipe(z.array(genre))
    .optional(),
  maxPrice: price.optional(),
  inStock: z.stringbool().optional(),
  /** The price and the id of the last book of the page before. */
  after: z
    .string()
    .transform((cursor) => cursor.split('_'))
    .pipe(z.tuple([price, z.coerce.number<string>().int()]))
    .optional(),
  limit: z.coerce.number().int().min(1).max(100).default(20),
});

export const NewOrder = z.object({
  email: z.email().max(200),
  lines: z.array(z.object({ isbn: Isbn, quantity: z.int32().min(1) })).min(1),
});
