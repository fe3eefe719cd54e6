"""Alembic's entry point. `migrate` hands it a connection that is already in a transaction."""

from alembic import context
from loopwright.service.database.tables import Row

context.configure(
    connection=context.config.attributes["connection"], target_metadata=Row.metadata, transactional_ddl=True
)
context.run_migrations()
