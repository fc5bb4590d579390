/** A server's covers and playlists are stored beside the listener's own, under ids that say where they are from. */

export const idFromServer = (serverId: string, idThere: string): string => `server:${serverId}:${idThere}`;

/** Undefined for the id of anything that is not from a server. */
export function serverPartsOf(id: string): { serverId: string; idThere: string } | undefined {
  const [, serverId, idThere] = /^server:(\w+):(.+)$/s.exec(id) ?? [];
  return serverId ? { serverId, idThere } : undefined;
}
