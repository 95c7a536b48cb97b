import { ApiError, request } from './request.ts';

/** Stages a file of any size, on AWS by a signed address. Give the id as `upload`, in place of a body. */
export async function uploadFile(file: Blob): Promise<string> {
  const { id, url, signed } = await request('POST /uploads', { body: { size: file.size } });
  if (!signed) await request('PUT /uploads/{id}', { params: { id }, body: file });
  else if (!(await fetch(url, { method: 'PUT', body: file }).catch(() => undefined))?.ok)
    throw new ApiError(0, 'The file did not reach the bucket. Try again.');
  return id;
}
