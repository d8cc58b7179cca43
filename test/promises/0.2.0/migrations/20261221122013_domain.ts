import { sql, t } from '@pkg/core';
import { migration, op } from '@pkg/core/migrate';
import { postgresTypes } from '@pkg/dialect-postgres';

const priceDomain = postgresTypes.domain('price', t.numeric(8, 2), { checks: { fair: sql.raw('VALUE >= 0') } });

export default migration([
  // SQLite 3.45 does not support the domain "price". Make it a .variant() of a t.* type.
  // MySQL 8.0.31 does not support the domain "price". Make it a .variant() of a t.* type.
  // MariaDB 10.11 does not support the domain "price". Make it a .variant() of a t.* type.
  // SQL Server 2019 does not support the domain "price". Make it a .variant() of a t.* type.
  // Oracle 19 does not support the domain "price". Make it a .variant() of a t.* type.
  op.createTable('offers', {
    net: priceDomain,
    labels: t.array(t.text()),
  }),
]);
